// Loaded before the command, this makes the optional package look as if it were not installed.
const Module = process.getBuiltinModule('node:module');

const { require: load } = Module.prototype;
Module.prototype.require = function (name) {
  if (name === '@napi-rs/xattr') throw new Error(`Cannot find module '${name}'`);
  return load.call(this, name);
};

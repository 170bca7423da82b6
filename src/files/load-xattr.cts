/** The package is optional, so the build cannot rely on its own types. It does not follow symbolic links. */
interface Xattr {
  listAttributesSync(path: string): string[];
  getAttributeSync(path: string, name: string): Buffer | null;
  setAttributeSync(path: string, name: string, value: Buffer): void;
  removeAttributeSync(path: string, name: string): void;
}

let loaded: Xattr | null | undefined;

export = (): Xattr | null => {
  try {
    return loaded === undefined ? (loaded = require('@napi-rs/xattr') as Xattr) : loaded;
  } catch {
    return (loaded = null);
  }
};

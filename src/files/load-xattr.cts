/** The package is optional, so the build cannot rely on its own types. It does not follow symbolic links. */
interface Xattr {
  listAttributesSync(path: string): string[];
  getAttributeSync(path: string, name: string): Buffer | null;
  setAttributeSync(path: string, name: string, value: Buffer): void;
  removeAttributeSync(path: string, name: string): void;
}

/** Hidden from the bundlers of programs that use the library, which would fail on its native code. */
const PACKAGE = ['@napi-rs', 'xattr'].join('/');

let loaded: Xattr | null | undefined;

export = (): Xattr | null => {
  try {
    return loaded === undefined ? (loaded = require(PACKAGE) as Xattr) : loaded;
  } catch {
    return (loaded = null);
  }
};

// It knows only the modules that vendor scripts define.
const loader = globalThis.require;

export const has = (name) => loader.has(name);

export default loader;

// The package's entry point would build a set of types that is never used.
type Fork = typeof import('ast-types/lib/fork').default;
type Types = typeof import('ast-types/lib/types').default;

const parts = {
  definitions: [
    require('ast-types/lib/def/es-proposals'),
    require('ast-types/lib/def/jsx'),
    require('ast-types/lib/def/flow'),
    require('ast-types/lib/def/esprima'),
    require('ast-types/lib/def/babel'),
    require('ast-types/lib/def/typescript'),
  ] as Parameters<Fork>[0],
  fork: require('ast-types/lib/fork') as Fork,
  types: require('ast-types/lib/types') as Types,
};

export = parts;

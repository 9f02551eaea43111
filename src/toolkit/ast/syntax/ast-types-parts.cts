// The package's entry point would build a set of types that is never used.
const parts: { definitions: unknown[]; fork: any; types: unknown } = {
  definitions: [
    require('ast-types/lib/def/es-proposals'),
    require('ast-types/lib/def/jsx'),
    require('ast-types/lib/def/flow'),
    require('ast-types/lib/def/esprima'),
    require('ast-types/lib/def/babel'),
    require('ast-types/lib/def/typescript'),
  ],
  fork: require('ast-types/lib/fork'),
  types: require('ast-types/lib/types'),
};

export = parts;

// The package's own entry point would also load the native parser.
declare module 'oxc-parser/src-js/generated/visit/keys' {
  const visitorKeys: Record<string, readonly string[]>;

  export default visitorKeys;
}

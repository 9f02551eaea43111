<%_ if (typescript) { _%>
// plugins/addon-files.js provides this module.
declare module 'virtual:addon-services' {
  const services: Record<string, unknown>;

  export default services;
}
<%_ } _%>

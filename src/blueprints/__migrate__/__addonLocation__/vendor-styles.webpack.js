<%_ if (stylesheets.length > 0) { _%>
// Stands in for vendor-styles.css. Every app that uses webpack has a vendor.css.
<%_ } _%>

<%_ if (typescript) { _%>
// Lets components import their stylesheets. This file is not published.
declare module '*.css';
<%_ } _%>

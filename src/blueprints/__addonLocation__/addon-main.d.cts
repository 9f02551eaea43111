<%_ if (typescript) { _%>
declare const addon: object;

export = addon;
<%_ } _%>

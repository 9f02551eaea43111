<%_ if (typescript) { _%>
// Importing an image or a font gives its URL. This file is not published.
<%_ for (const extension of include('asset-extensions.txt').trim().split(',')) { _%>

declare module '*.<%= extension %>' {
  const url: string;

  export default url;
}
<%_ } _%>
<%_ } _%>

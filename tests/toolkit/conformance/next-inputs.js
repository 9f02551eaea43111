// Inputs for @next/codemod, which ships none: by transform, then by file path.
export const nextInputs = {
  'add-missing-react-import': {
    'a.js': `export default class Home extends React.Component {\n  render() {\n    return <p>Hi</p>;\n  }\n}\n`,
    'b.js': `import { Children } from 'react';\n\nexport const count = (p) => Children.count(p) + React.version;\n`,
  },
  'app-dir-runtime-config-experimental-edge': {
    'app/page.tsx': `export const runtime = 'experimental-edge'; // fast\n\nexport default function Page() {\n  return <main />;\n}\n`,
  },
  'built-in-next-font': {
    'a.tsx': `import { Inter } from '@next/font/google';\nimport local from '@next/font/local';\n\nexport const fonts = [Inter(), local()];\n`,
  },
  'cache-components-instant-false': {
    'app/page.tsx': `import { db } from '../db';\n\nexport default async function Page() {\n  return <p>{await db()}</p>;\n}\n`,
    'app/layout.tsx': `export default function Layout({ children }) {\n  return children;\n}\n`,
  },
  'metadata-to-viewport-export': {
    'app/layout.tsx': `export const metadata = {\n  title: 'Shop',\n  themeColor: 'dark',\n  viewport: { width: 1, initialScale: 1 },\n};\n`,
  },
  'middleware-to-proxy': {
    'next.config.js': `module.exports = {\n  skipMiddlewareUrlNormalize: true,\n  experimental: { middlewarePrefetch: 'strict' },\n};\n`,
    'lib/auth.ts': `import type { NextMiddleware, MiddlewareConfig } from 'next/server';\n\nexport const guard: NextMiddleware = () => {};\nexport const config: MiddlewareConfig = {};\n`,
  },
  'name-default-component': {
    'user-card.js': `export default () => <div>Card</div>;\n`,
    'list.js': `// The list\nexport default function ({ items }) {\n  return <ul>{items}</ul>;\n}\n`,
  },
  'new-link': {
    'a.js': `import Link from 'next/link';\n\nexport default () => (\n  <nav>\n    <Link href="/a">\n      <a className="x" onClick={go}>About <b>us</b></a>\n    </Link>\n    <Link href="/b" legacyBehavior passHref>\n      <Button />\n    </Link>\n  </nav>\n);\n`,
  },
  'next-async-request-api': {
    'app/a/page.tsx': `import { cookies, headers } from 'next/headers';\n\nexport default function Page({ params }: { params: { id: string } }) {\n  const theme = cookies().get('theme');\n  return <p>{params.id} {theme} {headers().get('x')}</p>;\n}\n\nexport function generateMetadata({ searchParams: { q } }) {\n  return { title: q };\n}\n`,
    'app/b/page.tsx': `'use client';\n\nexport default function Page({ params: { slug }, searchParams }: any) {\n  return <p title={searchParams.q}>{slug}</p>;\n}\n`,
    'app/c/route.ts': `import { draftMode } from 'next/headers';\n\nexport async function GET(request: Request, context: { params: { id: string } }) {\n  if (request.ok) {\n    const { id } = context.params;\n    return Response.json({ id, draft: draftMode().isEnabled });\n  }\n}\n`,
    'lib/session.ts': `import { cookies } from 'next/headers';\n\nfunction read() {\n  return cookies().get('id');\n}\n\nexport const useId = () => cookies().get('id') ?? read();\n`,
    'app/d/layout.tsx': `interface Props {\n  params: { lang: string };\n  children: any;\n}\n\nconst Layout = async (props: Props) => {\n  log(props);\n  return <html lang={props.params.lang}>{props.children}</html>;\n};\n\nexport default Layout;\n`,
  },
  'next-experimental-turbo-to-turbopack': {
    'next.config.js': `const config = {\n  experimental: {\n    turbo: { resolveAlias: { a: 'b' }, memoryLimit: 4096 },\n    typedRoutes: true,\n  },\n};\n\nconfig.experimental.turbo.rules = {};\nmodule.exports = config;\n`,
  },
  'next-image-experimental': {
    'a.tsx': `import Image from 'next/legacy/image';\n\nexport default () => (\n  <>\n    <Image src={a} layout="fill" objectFit="cover" lazyBoundary="1px" />\n    <Image src={b} layout="responsive" width={1} height={2} style={{ color: 'red' }} />\n  </>\n);\n`,
  },
  'next-image-to-legacy-image': {
    'a.js': `import Old from 'next/image';\nimport New from 'next/future/image';\n\nconst lazy = () => import('next/image');\nconst required = require('next/future/image');\n`,
  },
  'next-og-import': {
    'a.ts': `import { ImageResponse, NextResponse } from 'next/server';\n\nexport const GET = () => new ImageResponse(NextResponse);\n`,
  },
  'next-request-geo-ip': {
    'a.ts': `import type { NextRequest } from 'next/server';\n\nexport function GET(request: NextRequest) {\n  const { geo, ip: address, url } = request;\n  const country: NextRequest['geo'] = request.geo;\n  return [geo, address, url, country, request.ip];\n}\n`,
  },
  'remove-experimental-ppr': {
    'app/page.tsx': `export const experimental_ppr = true;\nexport const revalidate = 60;\n\nexport default () => null;\n`,
  },
  'remove-partial-prefetch': {
    'app/page.tsx': `export const prefetch = 'partial';\n\nexport default () => null;\n`,
  },
  'remove-unstable-prefix': {
    'a.ts': `import { unstable_cacheTag, unstable_cacheLife as life } from 'next/cache';\nimport * as cache from 'next/cache';\n\nconst { unstable_cacheLife } = require('next/cache');\n\nunstable_cacheTag('a');\nlife(cache.unstable_cacheTag, unstable_cacheLife);\n`,
  },
  'url-to-withrouter': {
    'a.js': `import React from 'react';\n\nexport default class extends React.Component {\n  componentDidUpdate(previous) {\n    log(previous.url.query);\n  }\n\n  render() {\n    const { url } = this.props;\n    return <p>{url.pathname} {this.props.url.query.id}</p>;\n  }\n}\n`,
    'b.js': `export default (props) => <p>{props.url.pathname}</p>;\n`,
  },
};

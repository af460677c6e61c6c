import { CACHE_FOREVER, type HeaderMap, REVALIDATE } from '../../playground/headers.ts'

/** A folder of the build, as a host is to serve it. */
export interface Mount {
  /** Its path on the host, with both slashes. */
  base: string
  headers: HeaderMap
  /** The paths of the folders whose files have hashed names. */
  hashed: string[]
  /** The path of the page for an unknown address, if the folder has one. */
  notFoundPage?: string
}

function lines(headers: HeaderMap, format: (name: string, value: string) => string): string {
  return Object.entries(headers)
    .map(([name, value]) => format(name, value))
    .join('\n')
}

/** Netlify and Cloudflare Pages add up the rules that match, and revalidate by default. */
function headersFile({ base, headers, hashed }: Mount): string {
  const rules = [
    `${base}*\n${lines(headers, (name, value) => `  ${name}: ${value}`)}`,
    ...hashed.map((folder) => `${folder}*\n  Cache-Control: ${CACHE_FOREVER}`),
  ]
  return `${rules.join('\n\n')}\n`
}

/** A rewrite finds the pages, since clean URLs would cost the engine's host page a redirect. */
function vercelJson({ base, headers, hashed }: Mount): string {
  const rule = (folder: string, values: HeaderMap): object => ({
    source: `${folder}(.*)`,
    headers: Object.entries(values).map(([key, value]) => ({ key, value })),
  })
  const config = {
    rewrites: [{ source: `${base}:page([^.]+)`, destination: `${base}:page.html` }],
    headers: [
      rule(base, headers),
      ...hashed.map((folder) => rule(folder, { 'Cache-Control': CACHE_FOREVER })),
    ],
  }
  return `${JSON.stringify(config, null, 2)}\n`
}

function htaccess({ base, headers, hashed, notFoundPage }: Mount): string {
  const cacheForever = (folder: string): string =>
    `Header set Cache-Control "${CACHE_FOREVER}" "expr=%{REQUEST_URI} -strmatch '${folder}*'"`
  const precompressed = (encoding: string, extension: string): string =>
    `RewriteCond %{HTTP:Accept-Encoding} \\b${encoding}\\b
RewriteCond %{REQUEST_FILENAME}.${extension} -f
RewriteRule ^(.+)$ $1.${extension} [L,E=no-gzip:1,E=no-brotli:1]`
  return `# Needs mod_headers, mod_mime and mod_rewrite, and AllowOverride FileInfo.
${lines(headers, (name, value) => `Header always set ${name} "${value}"`)}
Header set Cache-Control "${REVALIDATE}"
${hashed.map(cacheForever).join('\n')}
Header merge Vary Accept-Encoding
ErrorDocument 404 ${notFoundPage ?? 'default'}

AddType application/wasm .wasm
AddType text/plain .md
AddCharset utf-8 .txt .md
RemoveType .br .gz
RemoveLanguage .br
AddEncoding br .br
AddEncoding gzip .gz

RewriteEngine On
RewriteBase ${base}
RewriteCond %{REQUEST_FILENAME}.html -f
RewriteRule ^([^.]+)$ $1.html [L]
${precompressed('br', 'br')}
${precompressed('gzip', 'gz')}
`
}

/** A location that adds a header inherits none, so each one lists them all. */
export function nginxConfig({ base, headers, hashed, notFoundPage }: Mount): string {
  const location = (
    path: string,
    cacheControl: string,
    rules: string[],
  ): string => `location ${path} {
${lines(headers, (name, value) => `  add_header ${name} "${value}" always;`)}
  add_header Cache-Control "${cacheControl}";
  gzip_static on;
  gzip_vary on;
${rules.map((rule) => `  ${rule}`).join('\n')}
}`
  const notFound = notFoundPage ? [`error_page 404 ${notFoundPage};`] : []
  const locations = [
    location(base, REVALIDATE, [
      ...notFound,
      'charset utf-8;',
      'try_files $uri $uri.html ${uri}index.html =404;',
      'location ~ \\.md$ { types { text/plain md; } }',
    ]),
    ...hashed.map((folder) =>
      location(folder, CACHE_FOREVER, [...notFound, 'try_files $uri =404;']),
    ),
  ]
  return `# Include this in a server block that sets root. With ngx_brotli, add brotli_static on there.

${locations.join('\n\n')}
`
}

/** The files, by name, that tell static hosts how to serve the folder that holds them. */
export function hostFiles(mount: Mount): Record<string, string> {
  return {
    _headers: headersFile(mount),
    'vercel.json': vercelJson(mount),
    '.htaccess': htaccess(mount),
    // Without it, GitHub Pages drops every path that starts with an underscore.
    '.nojekyll': '',
  }
}

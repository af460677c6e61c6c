import { defineConfig } from 'vite'

function greet(request, response) {
  const url = new URL(request.url, 'http://localhost')
  const name = url.searchParams.get('name')
  response.statusCode = name ? 200 : 400
  response.setHeader('Content-Type', 'application/json')
  const message = name ? `Hello, ${name}` : 'Give a name'
  response.end(JSON.stringify({ message }))
}

function greetApi() {
  return {
    name: 'greet-api',
    configureServer(server) {
      server.middlewares.use('/api/greet', greet)
    },
    configurePreviewServer(server) {
      server.middlewares.use('/api/greet', greet)
    },
  }
}

export default defineConfig({ plugins: [greetApi()] })

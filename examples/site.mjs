// Serves frontend.html, and hands it tokens so that the page never holds the API key.
import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const { DEFOCUS_KEY = '', DEFOCUS_URL = 'http://localhost:8080', PORT = 8000 } = process.env;

/** A JSON Web Token that the service takes for the next five minutes. */
function token() {
  const part = (object) => Buffer.from(JSON.stringify(object)).toString('base64url');
  const signed = `${part({ alg: 'HS256' })}.${part({ exp: Math.floor(Date.now() / 1000) + 300 })}`;
  return `${signed}.${createHmac('sha256', DEFOCUS_KEY).update(signed).digest('base64url')}`;
}

const page = readFileSync(new URL('frontend.html', import.meta.url));
createServer((request, response) => {
  if (request.url === '/token') {
    // A real site first checks that the visitor may use the service, such as by their session.
    response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
    response.end(JSON.stringify({ service: DEFOCUS_URL, token: token() }));
  } else {
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(page);
  }
}).listen(PORT, '127.0.0.1', () => console.log(`Open http://localhost:${PORT}/`));

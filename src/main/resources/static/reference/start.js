import { answers, uploadFirst } from './plugins.js';

const reference = SwaggerUIBundle({
  url: 'openapi.yaml',
  dom_id: '#reference',
  plugins: [uploadFirst, answers],
  tryItOutEnabled: true,
  deepLinking: true,
  // The default badge would send the specification's address to another host.
  validatorUrl: null,
  // Only the relative server is right behind a proxy that the service cannot see.
  onComplete: () => reference.oas3Actions.setSelectedServer('.'),
});

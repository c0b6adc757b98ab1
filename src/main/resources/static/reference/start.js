SwaggerUIBundle({
  url: 'openapi.yaml',
  dom_id: '#reference',
  tryItOutEnabled: true,
  deepLinking: true,
  // The default badge would send the specification's address to another host.
  validatorUrl: null,
});

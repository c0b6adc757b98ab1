// Writes the types of the service's API to api.d.ts.
import { writeFile } from 'node:fs/promises';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';

const service = process.env.DEFOCUS_URL ?? 'http://localhost:8080';
const blob = ts.factory.createTypeReferenceNode('Blob');
const types = await openapiTS(new URL(`${service}/openapi.yaml`), {
  // OpenAPI describes a file as a binary string, which in JavaScript is a Blob.
  transform: (schema) => (schema.format === 'binary' ? blob : undefined),
});
await writeFile('api.d.ts', astToString(types));

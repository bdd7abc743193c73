import Fastify from 'fastify';

const app = Fastify();
const greeter = { greet: (name: string) => ({ message: `Hello, ${name}` }) };
const greeting = {
  response: { 200: { type: 'object', properties: { message: { type: 'string' } } } },
};
const order = {
  type: 'object',
  required: ['name', 'email', 'quantity', 'isGift'],
  additionalProperties: false,
  properties: {
    name: { type: 'string', minLength: 1, maxLength: 100 },
    email: { type: 'string', format: 'email' },
    quantity: { type: 'integer', minimum: 1, maximum: 1000 },
    isGift: { type: 'boolean' },
  },
};

app.get<{ Params: { name: string } }>('/greet/:name', { schema: greeting }, (request) =>
  greeter.greet(request.params.name),
);
app.post('/orders', { schema: { body: order, response: { 201: order } } }, (request, reply) => {
  reply.code(201).send(request.body);
});
for (let index = 0; index < Number(process.env.ROUTES ?? 0); index++) {
  app.get<{ Params: { name: string } }>(`/r${index}/:name`, { schema: greeting }, (request) =>
    greeter.greet(request.params.name),
  );
}
await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });

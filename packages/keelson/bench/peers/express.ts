import 'reflect-metadata';
import { plainToInstance } from 'class-transformer';
import { validate } from 'class-validator';
import express from 'express';
import { Greeter, OrderDto, PORT, ROUTES } from './shared.js';

const app = express();
const greeter = new Greeter();

app.get(
  '/greet/:name',
  (request, response) => void response.json(greeter.greet(request.params.name)),
);
app.post('/orders', express.json(), async (request, response) => {
  const order = plainToInstance(OrderDto, request.body as object);
  const errors = await validate(order, { whitelist: true });
  response.status(errors.length > 0 ? 422 : 201).json(errors.length > 0 ? errors : order);
});
for (const index of ROUTES)
  app.get(
    `/r${index}/:name`,
    (request, response) => void response.json(greeter.greet(request.params.name)),
  );
app.listen(PORT, '127.0.0.1');

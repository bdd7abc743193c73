import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AppModule, listen } from './nest-app.js';

await listen(await NestFactory.create(AppModule, new FastifyAdapter(), { logger: ['error'] }));

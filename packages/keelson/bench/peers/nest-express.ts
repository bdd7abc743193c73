import { NestFactory } from '@nestjs/core';
import { AppModule, listen } from './nest-app.js';

await listen(await NestFactory.create(AppModule, { logger: ['error'] }));

import 'reflect-metadata';
import {
  Body,
  Controller,
  Get,
  Module,
  Param,
  Post,
  ValidationPipe,
  type INestApplication,
} from '@nestjs/common';
import { Greeter, OrderDto, PORT, ROUTES } from './shared.js';

function greetingAt(path: string): new (greeter: Greeter) => object {
  @Controller(path)
  class GreetController {
    constructor(private readonly greeter: Greeter) {}

    @Get(':name')
    greet(@Param('name') name: string): object {
      return this.greeter.greet(name);
    }
  }
  return GreetController;
}

@Controller('orders')
class OrderController {
  // On the parameter and not globally, so that the GET routes do not pay for the pipe.
  @Post()
  store(@Body(new ValidationPipe({ whitelist: true, transform: true })) order: OrderDto): OrderDto {
    return order;
  }
}

@Module({
  controllers: [
    greetingAt('greet'),
    OrderController,
    ...ROUTES.map((index) => greetingAt(`r${index}`)),
  ],
  providers: [Greeter],
})
export class AppModule {}

export async function listen(app: INestApplication): Promise<void> {
  await app.listen(PORT, '127.0.0.1');
}

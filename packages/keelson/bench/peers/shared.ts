import {
  IsBoolean,
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsString,
  Max,
  MaxLength,
  Min,
} from 'class-validator';

export const PORT = Number(process.env.PORT);
export const ROUTES = Array.from({ length: Number(process.env.ROUTES ?? 0) }, (_, index) => index);

export class Greeter {
  greet(name: string): { message: string } {
    return { message: `Hello, ${name}` };
  }
}

export class OrderDto {
  @IsString() @IsNotEmpty() @MaxLength(100) name!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(1) @Max(1000) quantity!: number;
  @IsBoolean() isGift!: boolean;
}

import { IsInt, IsOptional, Max, MaxLength, Min } from 'class-validator';

export class CustomerSearchDto {
  @IsInt()
  @Min(1)
  @Max(1_000_000_000)
  page: number = 1;

  @IsInt()
  @Min(1)
  @Max(100)
  perPage: number = 20;

  @IsOptional()
  @MaxLength(200)
  search?: string;
}

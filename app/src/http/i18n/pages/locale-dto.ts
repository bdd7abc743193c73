import { MaxLength } from 'class-validator';

export class LocaleDto {
  @MaxLength(100)
  language!: string;

  @MaxLength(100)
  timeZone!: string;
}

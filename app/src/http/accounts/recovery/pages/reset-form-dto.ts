import { Matches, MaxLength } from 'class-validator';

/** A person is told of a typing mistake. Not @IsEmail(), since a command can create admin@localhost. */
export class ResetFormDto {
  @Matches(/\S@\S/, { message: '$property must be an email' })
  @MaxLength(320)
  email!: string;
}

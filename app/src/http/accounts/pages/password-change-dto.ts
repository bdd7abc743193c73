import { IsNotEmpty, MaxLength } from 'class-validator';

export class PasswordChangeDto {
  @IsNotEmpty({ message: 'enter your current password' })
  @MaxLength(1024)
  currentPassword!: string;

  @IsNotEmpty()
  @MaxLength(1024)
  password!: string;
}

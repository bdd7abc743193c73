import { injectable } from 'inversify';
import { DefaultDtoFactory, type DtoFactory } from '#kernel';
import { CustomerDto } from '../customer-dto.js';

/** A browser sends nothing for an unticked box, so in this form an absent `isActive` means false. */
@injectable()
export class CustomerFormDtoFactory implements DtoFactory<CustomerDto> {
  static readonly creates = CustomerDto;

  constructor(private readonly defaultFactory: DefaultDtoFactory) {}

  async create(data: Record<string, unknown>): Promise<CustomerDto> {
    const dto = await this.defaultFactory.create(CustomerDto, { isActive: false, ...data });
    // An emptied date field clears the date.
    dto.date ??= null;
    return dto;
  }
}

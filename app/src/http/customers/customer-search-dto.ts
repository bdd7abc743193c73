import { listDto } from 'keelson/resources/http';
import { PagingDto } from '../paging-dto.js';
import type { CustomerJson } from './customer-json.js';

/** `search`, and the fields that a list can be sorted and filtered by. */
export class CustomerSearchDto extends listDto<CustomerJson>(PagingDto, {
  name: 'string',
  email: 'string',
  phoneType: 'integer',
  date: 'date',
  isActive: 'boolean',
}) {}

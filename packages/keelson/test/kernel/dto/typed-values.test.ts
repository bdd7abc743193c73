import { expect, test } from '@jest/globals';
import { IsEmail, IsIn, IsInt, IsOptional, MaxLength } from 'class-validator';
import { FromQuery } from 'keelson';
import { outcome, serve } from '../support/serve-dto.js';
import { startKernel } from '../support/start-kernel.js';

class FilterDto {
  @IsOptional() @IsIn(['draft', 'sent']) state?: string;
  @IsOptional() @IsEmail() email?: string;
  @IsIn(['name', 'age']) sort: string = 'name';
  @IsOptional() @MaxLength(9) note?: string;
  @IsOptional() @IsInt() count?: number;
}

test('a blank that an optional field refuses is no condition in a query, and an error in a body', async () => {
  const app = await serve(FilterDto);
  expect(outcome(await app.get('/?state=&email=+&sort=&note='))).toEqual({
    sort: 'name',
    note: '',
  });
  expect(outcome(await app.get('/?state=lost'))).toEqual(['state isIn']);
  expect(outcome(await app.post('/', { form: 'state=' }))).toEqual(['state isIn']);
});

test('so it is for one value under @FromQuery', async () => {
  class List {
    invoke(@FromQuery() state: 'draft' | 'sent' = 'sent') {
      return state;
    }
  }
  const app = await startKernel((router) => router.get('/', List));
  expect((await app.get('/?state=')).text).toBe('sent');
});

test.each(['1.000', '1,000', ' -12.000 '])('a form does not guess at %j', async (count) => {
  const app = await serve(FilterDto);
  expect(outcome(await app.post('/', { form: { count } }))).toEqual(['count isUnambiguous']);
});

test('the refusal gives both readings, and JSON is read as it says', async () => {
  const app = await serve(FilterDto);
  expect((await app.get('/?count=1.000')).json.errors[0].message).toBe(
    'count could be 1.00 or 1000. Type the one you mean',
  );
  expect(outcome(await app.post('/', { json: { count: '1.000' } })).count).toBe(1);
  expect(outcome(await app.post('/', { form: { count: '1.0' } })).count).toBe(1);
});

import { expect, test } from '@jest/globals';
import { Transform, Type } from 'class-transformer';
import { IsInt, IsNumber, IsOptional, IsString } from 'class-validator';
import { Handler } from 'keelson';
import { startKernel } from '../support/start-kernel.js';

const split = ({ value }) => (typeof value === 'string' ? value.split(',') : value);

class SearchDto {
  @IsOptional() @Transform(split) @IsString({ each: true }) plain?: string[];
  @IsOptional() @Type(() => String) @Transform(split) @IsString({ each: true }) words?: string[];
  @IsOptional() @Type(() => Number) @Transform(split) @IsInt({ each: true }) ids?: number[];

  @IsOptional()
  @Type(() => String)
  @Transform(({ value }) => value.flatMap((each) => each.split(',')))
  @IsString({ each: true })
  flat?: string[];

  @IsOptional() @IsNumber({ maxDecimalPlaces: 8 }) rate?: number;
  @IsOptional() @IsNumber({ maxDecimalPlaces: 0 }, { each: true }) wholes?: number[];
}

class Search {
  @Handler()
  invoke(searchDto: SearchDto) {
    return searchDto;
  }
}

const start = () => startKernel((router) => router.map(['GET', 'POST'], '/', Search));

test.each([
  ['plain=a,b', { plain: ['a', 'b'] }],
  ['words=a,b', { words: ['a', 'b'] }],
  ['words=a', { words: ['a'] }],
  ['words=a&words=b', { words: ['a', 'b'] }],
  ['words=', {}],
  ['ids=1,2', { ids: [1, 2] }],
  ['ids=1', { ids: [1] }],
  ['flat=a,b', { flat: ['a', 'b'] }],
])('a transform sees ?%s as it was sent', async (query, expected) => {
  expect((await (await start()).get(`/?${query}`)).json).toEqual(expected);
});

test('JSON is transformed alike, and what a transform gives is checked', async () => {
  const app = await start();
  expect((await app.post('/', { json: { words: 'a,b' } })).json).toEqual({ words: ['a', 'b'] });
  expect((await app.get('/?ids=1,x')).json.errors).toMatchObject([{ field: 'ids.1' }]);
});

test.each([
  [{ rate: 0.0000001 }, 200],
  [{ rate: -0.00000001 }, 200],
  [{ rate: 1234.12345678 }, 200],
  [{ rate: 0.000000015 }, 422],
  [{ rate: 0.000000001 }, 422],
  [{ rate: 0.123456789 }, 422],
  [{ wholes: [0, 1500, 1.5e21] }, 200],
  [{ wholes: [1, 1e-7] }, 422],
])('maxDecimalPlaces gives %j the status %i', async (json, status) => {
  expect((await (await start()).post('/', { json })).status).toBe(status);
});

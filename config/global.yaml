# Settings for every environment. `npm run cli -- config --sources` shows the merged result.
app:
  name: Keelson

http:
  cors:
    origins: []

database:
  utc: true

# Laid over the global files when NODE_ENV is development.
http:
  shutdownSeconds: 1

# One desk on SQLite. See docs/deployment.md.
services:
  desk:
    build: .
    restart: unless-stopped
    stop_grace_period: 40s
    env_file:
      - path: .env
        required: false
    environment:
      UNDER_COMPOSE: "1"
      DATA_DIR: /data
      HTTP_HOST: 0.0.0.0
      HTTP_PORT: "8080"
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - data:/data

volumes:
  data:

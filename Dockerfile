FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/license-desk \
    && /opt/license-desk/bin/pip install --no-cache-dir -c /source/constraints.txt /source

FROM python:3.11-slim
COPY --from=build /opt/license-desk /opt/license-desk
RUN useradd --system --uid 10001 license-desk \
    && install -d -o license-desk -m 700 /data
USER 10001
WORKDIR /data
ENV PATH=/opt/license-desk/bin:$PATH DATA_DIR=/data HTTP_HOST=0.0.0.0
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8080/healthz', timeout=10)"]
CMD ["license-desk", "run"]

FROM python:3.11-slim AS build
WORKDIR /src
COPY requirements.txt ./
RUN python -m venv /opt/venv && /opt/venv/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY sc_core sc_core
COPY sc_app sc_app
COPY pages pages
COPY assets assets
RUN /opt/venv/bin/pip install --no-cache-dir --no-deps . \
    && /opt/venv/bin/python -m compileall -q /opt/venv/lib/python3.11/site-packages/sc_*

FROM python:3.11-slim
RUN useradd --create-home --uid 1000 explorer
COPY --from=build /opt/venv /opt/venv
USER 1000
WORKDIR /home/explorer
# Kernels for a generic processor, so that they need no compiling on the host that runs the image.
ENV PATH=/opt/venv/bin:$PATH NUMBA_CACHE_DIR=/home/explorer/kernels NUMBA_CPU_NAME=generic
RUN python -m sc_app.server.warmup
EXPOSE 8050
HEALTHCHECK --start-period=10s CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/health', timeout=5)"]
CMD ["sc-explorer", "serve", "--host", "0.0.0.0", "--no-browser"]

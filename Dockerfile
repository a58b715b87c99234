FROM python:3.11-slim AS build
WORKDIR /src
COPY requirements.txt ./
RUN python -m venv /opt/venv && /opt/venv/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY sc_core sc_core
COPY sc_app sc_app
COPY pages pages
COPY assets assets
RUN /opt/venv/bin/pip install --no-cache-dir --no-deps .
# Kernels for several kinds of processor. Each start of Python picks the best that it can run.
COPY tools/image_processor.py /opt/venv/lib/python3.11/site-packages/
RUN cd /opt/venv/lib/python3.11/site-packages \
    && /opt/venv/bin/python -m image_processor \
    && echo "import image_processor; image_processor.apply()" > image_processor.pth \
    && chmod -R a+rX /opt/kernels image_processor.*

FROM python:3.11-slim
RUN useradd --create-home --uid 1000 explorer && chmod 755 /home/explorer
COPY --from=build /opt /opt
USER 1000
WORKDIR /home/explorer
# Only /tmp is written, so any user and a read-only file system will do.
ENV PATH=/opt/venv/bin:$PATH SC_EXPLORER_CACHE=/tmp/sc-explorer
EXPOSE 8050
HEALTHCHECK --start-period=10s CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/health', timeout=5)"]
CMD ["sc-explorer", "serve", "--host", "0.0.0.0", "--no-browser"]

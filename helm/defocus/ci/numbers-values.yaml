# Text that YAML reads as numbers.
image:
  tag: 20261223
apiKeys:
  existingSecret: 20261224
  secretKey: 1
extraEnv:
  - name: DEFOCUS_MAX_PIXELS
    value: 250000000
podLabels:
  build: 12345678
podAnnotations:
  prometheus.io/port: 8080
  prometheus.io/scrape: true
nodeSelector:
  rack: 0
podSecurityContext:
  runAsUser: 1000660000
service:
  annotations:
    account: 123456789012
ingress:
  enabled: true
  host: blur.example
  tlsSecret: 20261225
  annotations:
    nginx.ingress.kubernetes.io/proxy-read-timeout: 75
serviceMonitor:
  enabled: true
  labels:
    shard: 1000000

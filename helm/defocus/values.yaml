# Build the image from the Dockerfile, and push it where the cluster can pull it.
image:
  repository: defocus
  # Empty for the chart's appVersion. Here and in labels, quote a number unless it is a plain whole
  # one: YAML reads 1.0 as 1, and 010 as 8.
  tag: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []

fullnameOverride: ""
replicaCount: 2  # unless autoscaling is on

# The service's settings, explained in docs/operations.md.
config:
  maxUploadSize: 100MB
  maxPixels: 120000000
  maxFrames: 2500
  maxAnimationSize: 256MB
  maxMetadataSize: 32KB
  maxWork: 0
  threads: 0
  pixelMemory: 0MB
  queueSize: 32
  maxUploads: 128
  maxSpoolSize: 1GB
  deadlineSeconds: 60
  uploadTimeoutSeconds: 300
  idleTimeoutSeconds: 20
  # A stopping pod serves on for this long, while it is taken out of the Service.
  drainDelaySeconds: 10
  nativeCodecs: true
  isolateCodecs: true
  warmUp: true
  engine: auto
  corsAllowedOrigins: []

# A Secret of yours whose value is a comma-separated list of keys. Without one, the API is open.
apiKeys:
  existingSecret: ""
  secretKey: api-keys

# The models for `estimate`, unless the image has them. Each pod can pull them as it starts, or
# find them in a volume. With both, they are pulled into the volume if they are not there yet.
models:
  pull: []  # any of depth, subject and faces
  # The init container's variables, such as HF_ENDPOINT or HTTPS_PROXY.
  pullEnv: []
  volume: {}  # a volume's source, such as {persistentVolumeClaim: {claimName: models}}

extraEnv: []

# The service sizes its heap and its admission from the memory limit. Kubernetes ends the whole
# container at that limit, so for strangers' files see "When memory runs out" in docs/operations.md.
resources:
  requests:
    cpu: 1
    memory: 2Gi
  limits:
    memory: 2Gi

# Holds uploads and answers in flight. Keep it well over config.maxSpoolSize.
tmpSizeLimit: 4Gi

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  seccompProfile:
    type: RuntimeDefault
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
affinity: {}
topologySpreadConstraints: []

service:
  type: ClusterIP
  port: 80
  annotations: {}

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  # Many controllers refuse bodies over 1 MB. Raise yours to config.maxUploadSize, and its read
  # time-out over config.deadlineSeconds. For ingress-nginx:
  #   nginx.ingress.kubernetes.io/proxy-body-size: 100m
  #   nginx.ingress.kubernetes.io/proxy-read-timeout: "75"
  annotations: {}

autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 10
  targetCPUUtilizationPercentage: 70

podDisruptionBudget:
  enabled: false
  maxUnavailable: 1

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

# Allows traffic in only to the service's port, and none out unless egress lists it.
networkPolicy:
  enabled: false
  from: []  # NetworkPolicy peers; anyone if empty. Include your ingress controller and Prometheus.
  egress: []  # NetworkPolicy rules. models.pull needs some, for DNS and for the hub or a proxy.

# For `helm test`: any image with sh and curl.
test:
  image: curlimages/curl:8.11.1

fullnameOverride: lens
image:
  tag: "2"
imagePullSecrets:
  - name: pull
config:
  maxUploadSize: 3MB
  maxPixels: 250000000
  maxFrames: 77
  maxAnimationSize: 9MB
  maxMetadataSize: 5KB
  maxWork: 700.5
  threads: 3
  pixelMemory: 800MB
  queueSize: 5
  maxUploads: 40
  maxSpoolSize: 2GB
  deadlineSeconds: 90
  uploadTimeoutSeconds: 100
  idleTimeoutSeconds: 7
  drainDelaySeconds: 0
  nativeCodecs: false
  isolateCodecs: false
  warmUp: false
  engine: direct
  corsAllowedOrigins: [https://one.example, https://two.example]
apiKeys:
  existingSecret: keys
models:
  pull: [depth, faces]
  pullEnv:
    - name: HF_ENDPOINT
      value: https://mirror.example
extraEnv:
  - name: JAVA_TOOL_OPTIONS
    value: -Xmx300m
podAnnotations:
  team: images
podLabels:
  tier: media
nodeSelector:
  kubernetes.io/arch: amd64
tolerations:
  - key: compute
    operator: Exists
affinity:
  nodeAffinity:
    preferredDuringSchedulingIgnoredDuringExecution:
      - weight: 1
        preference:
          matchExpressions:
            - key: fast
              operator: Exists
topologySpreadConstraints:
  - maxSkew: 1
    topologyKey: kubernetes.io/hostname
    whenUnsatisfiable: ScheduleAnyway
service:
  port: 8000
  annotations:
    team: images
ingress:
  enabled: true
  className: nginx
  host: blur.example
  tlsSecret: blur-tls
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 3m
autoscaling:
  enabled: true
podDisruptionBudget:
  enabled: true
  maxUnavailable: 25%
serviceMonitor:
  enabled: true
  labels:
    release: prometheus
networkPolicy:
  enabled: true
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 443, protocol: TCP}
  from:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: web

replicaCount: 0
ingress:
  enabled: true
podDisruptionBudget:
  enabled: true
serviceMonitor:
  enabled: true
networkPolicy:
  enabled: true

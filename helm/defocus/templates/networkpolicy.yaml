{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "defocus.metadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "defocus.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- if .Values.networkPolicy.egress }}
  egress:
    {{- toYaml .Values.networkPolicy.egress | nindent 4 }}
  {{- else if (.Values.models | default dict).pull }}
  {{- fail "models.pull cannot reach the hub under this NetworkPolicy. Allow it in networkPolicy.egress, or use models.volume." }}
  {{- end }}
  ingress:
    - ports:
        - {port: http, protocol: TCP}
      {{- with .Values.networkPolicy.from }}
      from:
        - podSelector:
            matchLabels:
              {{- include "defocus.testSelector" $ | nindent 14 }}
        {{- toYaml . | nindent 8 }}
      {{- end }}
{{- end }}

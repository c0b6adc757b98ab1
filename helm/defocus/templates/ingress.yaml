{{- if .Values.ingress.enabled }}
{{- $ingress := .Values.ingress -}}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "defocus.metadata" . | nindent 2 }}
  {{- with $ingress.annotations }}
  annotations:
    {{- include "defocus.texts" . | nindent 4 }}
  {{- end }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ include "defocus.quoted" . }}
  {{- end }}
  {{- with $ingress.tlsSecret }}
  tls:
    - secretName: {{ include "defocus.quoted" . }}
      hosts: [{{ required "ingress.tlsSecret needs ingress.host" $ingress.host | quote }}]
  {{- end }}
  rules:
    - http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "defocus.fullname" . | quote }}
                port:
                  name: http
      {{- with $ingress.host }}
      host: {{ quote . }}
      {{- end }}
{{- end }}

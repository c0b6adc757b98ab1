apiVersion: v2
name: defocus
description: Lens blur over HTTP
type: application
version: 1.0.0
appVersion: "1.0.0"
kubeVersion: ">=1.25.0-0"

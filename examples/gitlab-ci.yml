# Copy this into .gitlab-ci.yml. Set the project's variable DEFOCUS_IMAGE to the image that you have pushed.
blur:
  image:
    name: $DEFOCUS_IMAGE
    # GitLab runs a shell in the image, so the image's own entry point is turned off.
    entrypoint: [""]
  script:
    - defocus blur photos -o blurred --relative-radius 0.02 --highlights auto --report report.json
  artifacts:
    when: always
    paths:
      - blurred
      - report.json

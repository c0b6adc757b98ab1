# Copy this to .github/workflows/blur.yml. Set the repository's variable DEFOCUS_IMAGE to the image that you have pushed.
name: Blur the photos
on: push
permissions:
  contents: read
jobs:
  blur:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - name: Blur
        env:
          DEFOCUS_IMAGE: ${{ vars.DEFOCUS_IMAGE }}
        run: >-
          docker run --rm --network none --user "$(id -u):$(id -g)" -v "$PWD":/data -w /data "$DEFOCUS_IMAGE"
          blur photos -o blurred --relative-radius 0.02 --highlights auto --report report.json
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: blurred
          path: |
            blurred
            report.json

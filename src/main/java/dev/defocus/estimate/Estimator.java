package dev.defocus.estimate;

import dev.defocus.estimate.model.Face;
import dev.defocus.estimate.model.ModelFile;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.lens.Lens;
import dev.defocus.process.ProcessPools;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Plans what the installed models find in a picture. One instance serves all jobs, and it loads
 * nothing until a model is asked for.
 */
public final class Estimator {
  /** The heap for kept maps, which is about 16 of the recommended models'. */
  private static final long MAP_CACHE_BYTES = 12L << 20;

  private static final long FACE_CACHE_BYTES = 1L << 20;

  private record Key(PictureId picture, ModelFile model, boolean largeFacesOnly) {}

  private final ModelFolder folder;
  private final ProcessPools pools;
  private final int threads;
  private final Map<ModelKind, Model> models = new EnumMap<>(ModelKind.class);
  private final EstimateCache<EstimatedMap> maps =
      new EstimateCache<>(MAP_CACHE_BYTES, map -> map.bytes());
  private final EstimateCache<List<Face>> faces =
      new EstimateCache<>(FACE_CACHE_BYTES, list -> FaceList.FACE_BYTES * list.size());

  /** Each model runs on so many threads, in worker processes that are added to the pools. */
  public Estimator(ModelFolder folder, ProcessPools pools, int threads) {
    this.folder = folder;
    this.pools = pools;
    this.threads = threads;
  }

  public ModelFolder folder() {
    return folder;
  }

  /** Plans a depth map or a subject's mask. Throws if the model is missing or broken. */
  public Estimate<EstimatedMap> map(ModelKind kind, PictureId picture, Lens lens) {
    ModelFile file = folder.require(kind);
    return kept(
        maps,
        new Key(picture, file, false),
        () -> new MapEstimate(model(file), picture.layout(), lens));
  }

  /** Plans a search for every face, whose result starts with the largest. */
  public Estimate<List<Face>> faces(PictureId picture, Lens lens) {
    ModelFile file = folder.require(ModelKind.FACES);
    return kept(
        faces,
        new Key(picture, file, false),
        () -> FaceSearch.forAll(model(file), picture.layout(), lens));
  }

  /** Plans a quicker search, for the faces that are large enough to be a photo's subject. */
  public Estimate<List<Face>> largeFaces(PictureId picture, Lens lens) {
    ModelFile file = folder.require(ModelKind.FACES);
    return kept(
        faces,
        new Key(picture, file, true),
        () -> FaceSearch.forLarge(model(file), picture.layout(), lens));
  }

  private static <T> Estimate<T> kept(
      EstimateCache<T> cache, Key key, Supplier<Estimate<T>> planning) {
    return key.picture.digest().isEmpty() ? planning.get() : cache.around(key, planning);
  }

  /**
   * A model whose files have changed takes the place of the earlier one, whose workers are ended.
   */
  private synchronized Model model(ModelFile file) {
    Model model = models.get(file.kind());
    if (model != null && model.file().equals(file)) {
      return model;
    }
    if (model != null) {
      model.close();
    }
    model = new Model(file, pools, threads);
    models.put(file.kind(), model);
    return model;
  }
}

package org.breakscreen.stats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A small regression by Gram-Schmidt, which keeps its residuals exact under huge coefficients.
 *
 * @param unscaledVariances the diagonal of (X′X)⁻¹
 * @param partialSquares each regressor's sum of squares once freed of the earlier ones
 */
public record LeastSquares(
    double[] coefficients,
    double[] unscaledVariances,
    double[] partialSquares,
    double[] residuals) {
  /** Fits y on the regressors, none of which it changes; null if they depend on each other. */
  public static @Nullable LeastSquares of(List<double[]> regressors, double[] y) {
    int count = regressors.size();
    double[][] orthogonal = new double[count][];
    // Row j gives the j-th orthogonal column in terms of the regressors.
    double[][] recipes = new double[count][count];
    LeastSquares fit =
        new LeastSquares(new double[count], new double[count], new double[count], y.clone());
    for (int j = 0; j < count; j++) {
      orthogonal[j] = regressors.get(j).clone();
      recipes[j][j] = 1;
      for (int earlier = 0; earlier < j; earlier++) {
        Vectors.addMultiple(
            recipes[j],
            -Vectors.removeProjection(orthogonal[j], orthogonal[earlier]),
            recipes[earlier],
            0,
            count);
      }
      fit.partialSquares[j] = Vectors.dot(orthogonal[j], orthogonal[j]);
      if (!(fit.partialSquares[j] > 1e-14 * Vectors.dot(regressors.get(j), regressors.get(j)))) {
        return null;
      }
      Vectors.addMultiple(
          fit.coefficients,
          Vectors.removeProjection(fit.residuals, orthogonal[j]),
          recipes[j],
          0,
          count);
      for (int i = 0; i <= j; i++) {
        fit.unscaledVariances[i] += recipes[j][i] * recipes[j][i] / fit.partialSquares[j];
      }
    }
    return fit;
  }

  /** The sum of the squared residuals. */
  public double residualSquares() {
    return Vectors.dot(residuals, residuals);
  }
}

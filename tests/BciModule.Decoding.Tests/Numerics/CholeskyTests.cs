using BciModule.Decoding.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BciModule.Decoding.Tests.Numerics;

internal sealed class CholeskyTests
{
    [Test]
    public void ItAgreesWithMathNet([Values(1, 2, 7, 60)] int size)
    {
        var root = Matrix<double>.Build.Random(size, size + 3, seed: size);
        var matrix = root.TransposeAndMultiply(root);
        var factor = Cholesky.Factor(matrix.ToRowMajorArray(), size);
        double[] solved = root.Column(0).ToArray();
        factor.Solve(solved);

        using (Assert.EnterMultipleScope())
        {
            Assert.That(solved, Is.EqualTo(matrix.LU().Solve(root.Column(0)).ToArray()).Within(1e-9));
            Assert.That(factor.Inverse(), Is.EqualTo(matrix.Inverse().ToRowMajorArray()).Within(1e-9));
            Assert.That(factor.InverseRow(size - 1), Is.EqualTo(matrix.Cholesky().Factor.Inverse().Row(size - 1).ToArray()).Within(1e-9));
            Assert.That(factor.LogDeterminant, Is.EqualTo(matrix.Cholesky().DeterminantLn).Within(1e-9));
        }
    }

    [TestCase(2.0)]
    [TestCase(double.NaN)]
    public void AMatrixThatIsNotPositiveDefiniteIsRefused(double corner) =>
        Assert.That(() => Cholesky.Factor([1, corner, corner, 1], 2), Throws.TypeOf<ArithmeticException>().With.Message.Contains("2 × 2"));
}

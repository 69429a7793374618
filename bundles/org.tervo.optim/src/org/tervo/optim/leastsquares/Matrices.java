package org.tervo.optim.leastsquares;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** EJML's operations as functions that return a new matrix. */
public final class Matrices {
    private Matrices() {}

    /** For the library to shape and fill. */
    public static DMatrixRMaj empty() {
        return new DMatrixRMaj(0, 0);
    }

    public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, empty());
    }

    public static DMatrixRMaj transposeTimes(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.multTransA(a, b, empty());
    }

    public static DMatrixRMaj timesTransposed(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.multTransB(a, b, empty());
    }

    public static DMatrixRMaj transposed(DMatrixRMaj a) {
        return CommonOps_DDRM.transpose(a, empty());
    }

    public static DMatrixRMaj columns(DMatrixRMaj matrix, int[] chosen) {
        DMatrixRMaj part = new DMatrixRMaj(matrix.numRows, chosen.length);
        for (int row = 0; row < matrix.numRows; row++) {
            for (int i = 0; i < chosen.length; i++) {
                part.unsafe_set(row, i, matrix.unsafe_get(row, chosen[i]));
            }
        }
        return part;
    }

    public static DMatrixRMaj sum(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.add(a, b, empty());
    }

    public static DMatrixRMaj difference(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.subtract(a, b, empty());
    }

    public static DMatrixRMaj scaled(double factor, DMatrixRMaj a) {
        DMatrixRMaj product = a.copy();
        CommonOps_DDRM.scale(factor, product);
        return product;
    }
}

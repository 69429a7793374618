/* Solves one .nl file with Ipopt's defaults and exact second derivatives.
   Prints Ipopt's status, the objective, and the seconds of the solve alone. */
#include <time.h>

#include <coin/IpStdCInterface.h>
#include <asl_pfgh.h>

static ASL *asl;
static double sense;

static Bool objective(Index n, Number *x, Bool moved, Number *value, UserDataPtr unused) {
    fint fault = 0;
    *value = sense * objval(0, x, &fault);
    return !fault;
}

static Bool gradient(Index n, Number *x, Bool moved, Number *values, UserDataPtr unused) {
    fint fault = 0;
    objgrd(0, x, values, &fault);
    for (int i = 0; i < n; i++) values[i] *= sense;
    return !fault;
}

static Bool rows(Index n, Number *x, Bool moved, Index m, Number *values, UserDataPtr unused) {
    fint fault = 0;
    conval(x, values, &fault);
    return !fault;
}

static Bool jacobian(Index n, Number *x, Bool moved, Index m, Index count, Index *row, Index *column,
                     Number *values, UserDataPtr unused) {
    fint fault = 0;
    if (values) jacval(x, values, &fault);
    for (int i = 0; !values && i < m; i++) {
        for (cgrad *entry = Cgrad[i]; entry; entry = entry->next) {
            row[entry->goff] = i;
            column[entry->goff] = entry->varno;
        }
    }
    return !fault;
}

static Bool hessian(Index n, Number *x, Bool moved, Number weight, Index m, Number *duals, Bool changed,
                    Index count, Index *row, Index *column, Number *values, UserDataPtr unused) {
    double signed_weight = sense * weight;
    if (values) sphes(values, -1, &signed_weight, duals);
    for (int j = 0; !values && j < n; j++) {
        for (int k = sputinfo->hcolstarts[j]; k < sputinfo->hcolstarts[j + 1]; k++) {
            row[k] = j;
            column[k] = sputinfo->hrownos[k];
        }
    }
    return TRUE;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
    asl = ASL_alloc(ASL_read_pfgh);
    FILE *file = jac0dim(arguments[1], (fint) strlen(arguments[1]));
    X0 = calloc(n_var, sizeof(double));
    Uvx = calloc(n_var, sizeof(double));
    Urhsx = calloc(n_con + 1, sizeof(double));
    pfgh_read(file, ASL_findgroups);
    sense = objtype[0] ? -1 : 1;
    IpoptProblem problem = CreateIpoptProblem(
        n_var, LUv, Uvx, n_con, LUrhs, Urhsx, nzc, sphsetup(-1, 1, 1, 1), 0,
        objective, rows, gradient, jacobian, hessian);
    AddIpoptIntOption(problem, "print_level", 0);
    AddIpoptStrOption(problem, "sb", "yes");
    double value = 0;
    double start = now();
    int status = IpoptSolve(problem, X0, NULL, &value, NULL, NULL, NULL, NULL);
    printf("%d %.12g %.6f\n", status, sense * value, now() - start);
    return 0;
}

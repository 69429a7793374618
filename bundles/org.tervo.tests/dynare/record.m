% Writes answers.csv: what Dynare computes for each model of this folder, a line for each run and variable.
% Run it here with: octave --no-gui record.m
global answers runs
here = pwd;
scratch = tempname;
mkdir(scratch);
copyfile('*.mod', scratch);
answers = fopen('answers.csv', 'w');
cd(scratch);
% Dynare calls dyn2vec at the end of each simulation, and finds this one first.
hook = fopen('dyn2vec.m', 'w');
fputs(hook, strjoin({
    'function dyn2vec(M, oo, options)'
    'global answers runs'
    'assert(oo.deterministic_simulation.status == 1);'
    'runs = runs + 1;'
    'for i = 1:M.orig_endo_nbr'
    '  path = sprintf(",%.12g", oo.endo_simul(i, M.maximum_lag + (1:options.periods)));'
    '  fprintf(answers, "%s,%d,%s%s\n", M.fname, runs, M.endo_names{i}, path);'
    'end'
    ''}, "\n"));
fclose(hook);
for model = glob('*.mod')'
    clear -global M_ oo_ options_ ys0_ ex0_
    runs = 0;
    try
        dynare(model{1}, 'noclearall', 'nolog');
    catch fault
        fprintf(stderr, 'Dynare stops at %s: %s\n', model{1}, fault.message);
    end
end
fclose(answers);
cd(here);
confirm_recursive_rmdir(false);
rmdir(scratch, 's');

@#define lags = [1, 2]
var c k (long_name = 'capital');
varexo z;
parameters share patience;
share = 0.3;
patience = 0.95;
model;
# output = z*k(-1)^share;
[name = 'budget']
c + k = output;
1/c = patience*share*z(+1)*k^(share - 1)/c(+1)
@#for lag in lags
@#if lag > 1
  + 0*z(-@{lag})
@#endif
@#endfor
;
end;
steady_state_model;
k = (patience*share*z)^(1/(1 - share));
c = z*k^share - k;
end;
initval; z = 1; end;
steady;
shocks; var z; periods 1:2; values 1.1; end;
perfect_foresight_setup(periods = 8);
perfect_foresight_solver;

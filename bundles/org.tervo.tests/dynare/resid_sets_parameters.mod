var y; varexo e; parameters a b;
a = 0.5;
b = 1;
model; y = a*y(-1) + 0.2*y(+1) + b + e; end;
steady_state_model; y = 10; b = y*(0.8 - a) - e; end;
initval; y = 4; end;
resid;
endval; e = b/6; end;
simul(periods = 5);

% mfx from Octave or MATLAB, in this process. Both must run on Java 17 or newer.
% Copy mfx_analyze.m and mfx_run.m, which do the work, and set MFX_HOME to where mfx is.
here = fileparts(mfilename('fullpath'));
addpath(here);
pair = dlmread(fullfile(here, '..', 'synthetic-pair.csv'), ',', 3, 0);
answer = mfx_analyze(pair(:, 1), pair(:, 2));
fprintf('h_xy(2) = %.6f\n', answer.by_q.h_xy(answer.by_q.q == 2));
for k = 1:numel(answer.warnings.code)
  fprintf('warning %s: %s\n', answer.warnings.code{k}, answer.warnings.message{k});
end

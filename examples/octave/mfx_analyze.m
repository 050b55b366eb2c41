function answer = mfx_analyze(x, y, varargin)
% Analyses two series of increments, by centred DMA unless a method is named.
%   mfx_analyze(x, y, 'dfa', [-2 2])                        a method and orders, both optional
%   mfx_analyze(x, y, 'method', 'dfa', 'surrogates', 199)   any options of mfx_run, which does the work
% by_q, by_scale and warnings are structs of columns, which MATLAB's struct2table takes as they are.
  options = varargin;
  if numel(options) == 1 || (numel(options) == 2 && ~any(strncmp([options{1} ' ('], ...
      strsplit(mfx_run('options', 'analyze'), newline), numel(options{1}) + 2)))
    options = [{'method'}, options(1), repmat({'q', options{end}}, 1, numel(options) - 1)];
  end
  if ~any(strcmp(options(1:2:end), 'method'))
    options = [options, {'method', 'centered'}];
  end
  answer = mfx_run('analyze', x, y, options{:});
  answer.by_q.h_xy = answer.by_q.h;
end
